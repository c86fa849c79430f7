package dev.datafactory;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The options of {@link ApiDataFactory#sweep(java.util.function.UnaryOperator)}. Immutable. */
@CheckReturnValue
public final class Sweep {
    static final Sweep DEFAULT = new Sweep(EnumSet.noneOf(Option.class), null);

    enum Option {
        DRY_RUN,
        KEPT,
        UNCHANGED,
        UNVERIFIED,
        FORGET
    }

    private final Set<Option> options;
    final @Nullable String test;

    private Sweep(Set<Option> options, @Nullable String test) {
        this.options = options;
        this.test = test;
    }

    boolean has(Option option) {
        return options.contains(option);
    }

    private Sweep plus(Option option) {
        Set<Option> more = EnumSet.of(option);
        more.addAll(options);
        return new Sweep(more, test);
    }

    /** Reads and reports, but changes neither a record nor a journal. What would be deleted is reported as live. */
    public Sweep dryRun() {
        return plus(Option.DRY_RUN);
    }

    /** Also removes the records that were kept on request, those of this process included. */
    public Sweep includeKept() {
        return plus(Option.KEPT);
    }

    /** Considers only the records of the scope with this name. */
    public Sweep only(String testName) {
        return new Sweep(options, testName);
    }

    /** Also deletes a record that has no generated value to prove it ours, if all its fields are as they were. */
    public Sweep deleteUnchanged() {
        return plus(Option.UNCHANGED);
    }

    /** Also deletes what cannot be verified at all. A record that is evidently someone else's is still spared. */
    public Sweep deleteUnverified() {
        return plus(Option.UNVERIFIED);
    }

    /** Drops from the journal whatever stays unverified or in doubt, once you have dealt with it yourself. */
    public Sweep forgetUnresolved() {
        return plus(Option.FORGET);
    }
}
