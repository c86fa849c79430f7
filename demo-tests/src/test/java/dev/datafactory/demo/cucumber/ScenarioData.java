package dev.datafactory.demo.cucumber;

import dev.datafactory.TestData;
import dev.datafactory.demo.BlogFactories;
import io.cucumber.java.After;
import io.cucumber.java.Before;
import io.cucumber.java.Scenario;

public class ScenarioData {
    private TestData scope;

    // The lowest order runs first among the Before hooks, and last among the After hooks.
    @Before(order = 0)
    public void open(Scenario scenario) {
        scope = BlogFactories.FACTORIES.open(scenario.getName() + ":" + scenario.getLine());
    }

    @After(order = 0)
    public void close(Scenario scenario) {
        if (scenario.isFailed()) {
            scope.failed(new AssertionError("The scenario failed"));
            scenario.log("Replay with " + scope.summary().replay());
        }
        scope.close();
    }

    public TestData scope() {
        return scope;
    }
}
