package dev.datafactory.testng;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.datafactory.DataFactoryException;
import dev.datafactory.TestData;
import dev.datafactory.testng.internal.Frame;

/**
 * The scopes of the method that TestNG is running, since TestNG cannot inject parameters of other libraries.
 *
 * <pre>{@code
 * TestData I = TestScopes.test();
 * DataRecord post = I.have("post");
 * }</pre>
 *
 * <p>Call these from a test, a configuration method or a data provider, and hand the result to threads of your own:
 * called from such a thread they throw, rather than guess its test. The adapter closes the scopes, and a leak fails the
 * run. Each method throws a {@link DataFactoryException} if no factories are registered; see {@link WithTestData}.
 */
@CheckReturnValue
public final class TestScopes {
    private TestScopes() {}

    /**
     * The scope of this invocation of a test, which it shares with its {@code @BeforeMethod} and {@code @AfterMethod}
     * methods. It is cleaned up after the last of them.
     */
    public static TestData test() {
        return Frame.current().testScope();
    }

    /** The scope of the test class, which is cleaned up after its {@code @AfterClass} methods. */
    public static TestData testClass() {
        return Frame.current().classScope();
    }

    /** The scope that all classes with the same factories share. It is cleaned up after the {@code @AfterSuite} methods. */
    public static TestData suite() {
        return Frame.current().suiteScope();
    }
}
