package dev.datafactory.demo.ui;

import dev.datafactory.browser.Action;
import dev.datafactory.browser.Form;
import dev.datafactory.browser.Target;
import java.util.List;

record ArticleForm(Form form) {
    static ArticleForm create() {
        return new ArticleForm(Form.create());
    }

    ArticleForm withTitle(String title) {
        return new ArticleForm(form.fill(Target.label("Title"), title));
    }

    ArticleForm withTags(String... tags) {
        return new ArticleForm(form.tags(Target.label("Tags"), List.of(tags)));
    }

    Action submit() {
        return form.submit(Target.button("Publish"));
    }
}
