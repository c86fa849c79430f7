package dev.datafactory.demo.blog;

import java.util.List;
import java.util.Map;

/** One kind of record, as REST, GraphQL and the pages share it. A refusal is an exception with an HTTP status. */
interface Records {
    Map<String, Object> create(Input input, Caller caller);

    Map<String, Object> read(long id);

    List<Map<String, Object>> list();

    void delete(long id, Caller caller);
}
