package dev.datafactory.testng;

import static dev.datafactory.testing.Backend.EVENTS;
import static dev.datafactory.testing.Backend.ROWS;
import static dev.datafactory.testng.InvocationSuites.EMAILS;
import static dev.datafactory.testng.InvocationSuites.NAMES;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.testng.xml.XmlSuite;

/** Each expected entry is a scope's name and the number of its records. */
class InvocationsTest {
    @BeforeEach
    void forget() {
        NAMES.clear();
        EMAILS.clear();
    }

    @AfterEach
    void everyRecordWasDistinctAndIsGone() {
        assertThat(EVENTS).hasSize(2 * EMAILS.size());
        assertThat(ROWS).isEmpty();
    }

    @Test
    void parallelMethodsHaveAScopeEach() {
        Suites.run(suite -> suite.setParallel(XmlSuite.ParallelMode.METHODS), InvocationSuites.Methods.class)
                .assertPassed(2);
        assertThat(NAMES).containsExactlyInAnyOrder("one 2", "two 2");
    }

    @Test
    void parallelRowsHaveAScopeEach() {
        Suites.run(InvocationSuites.ParallelRows.class).assertPassed(2);
        assertThat(NAMES).containsExactlyInAnyOrder("row[0] 1", "row[1] 1");
    }

    @Test
    void parallelRowsGoWithoutANumberWhereSetUpCannotKnowIt() {
        Suites.run(InvocationSuites.ParallelRowsWithSetUp.class).assertPassed(2);
        assertThat(NAMES).containsExactly("row 2", "row 2");
    }

    @Test
    void aSetUpThatTakesTheResultKnowsItsRow() {
        Suites.run(InvocationSuites.ParallelRowsWithResult.class).assertPassed(2);
        assertThat(NAMES).containsExactlyInAnyOrder("row[0] 2", "row[1] 2");
    }

    @Test
    void repetitionsInAPoolHaveAScopeEach() {
        Suites.run(InvocationSuites.Pooled.class).assertPassed(2);
        assertThat(NAMES).containsExactlyInAnyOrder("again[0] 2", "again[1] 2");
    }

    @Test
    void aRetryHasANewScopeOfTheSameName() {
        Suites.run(InvocationSuites.RetriedRows.class).assertPassed(2);
        assertThat(NAMES).containsExactly("row[0] 2", "row[0] 2", "row[2] 2");
    }
}
