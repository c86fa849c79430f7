package dev.datafactory.jdbc;

import dev.datafactory.DataFactoryException;
import dev.datafactory.spi.StoreException;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the stores and factories of one {@link Database} share. Nothing is read until it is needed. Thread-safe. */
final class Link {
    private final Connections connections;
    private final Options options;
    private final Transactions transactions;
    private final Transactions unhurried;
    private final Claims claims = new Claims();
    private final ExistingRows existing = new ExistingRows(this);
    private volatile @Nullable Catalog catalog;

    Link(Connections connections, Options options) {
        this.connections = connections;
        this.options = options;
        this.transactions = new Transactions(connections, options.timeoutSeconds());
        this.unhurried = new Transactions(connections, 0);
    }

    Connections connections() {
        return connections;
    }

    Options options() {
        return options;
    }

    Transactions transactions() {
        return transactions;
    }

    /** Without a time limit, for work on whole tables. */
    Transactions unhurried() {
        return unhurried;
    }

    Claims claims() {
        return claims;
    }

    ExistingRows existing() {
        return existing;
    }

    Catalog catalog() {
        Catalog known = catalog;
        return known != null ? known : readCatalog();
    }

    private synchronized Catalog readCatalog() {
        Catalog known = catalog;
        if (known == null) {
            known = transactions.run("reading the tables", session -> new Catalog(session, options.schemas()));
            if (known.tables().isEmpty()) {
                throw new DataFactoryException("The database " + transactions.endpoint()
                        + " has no tables that this user can see. Run the migrations first, and check the URL.");
            }
            Stream.concat(options.existing().stream(), options.cascade().stream())
                    .forEach(known::table);
            catalog = known;
        }
        return known;
    }

    Set<TableName> named(List<String> tables) {
        return tables.stream().map(name -> catalog().table(name).name()).collect(Collectors.toSet());
    }

    /** Outside a scope, a store's clause needs a sentence around it. */
    static <T> T explained(String failure, Supplier<T> work) {
        try {
            return work.get();
        } catch (StoreException e) {
            throw new DataFactoryException(failure + ": " + e.getMessage() + ".", e.getCause());
        }
    }
}
