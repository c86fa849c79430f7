package dev.datafactory;

import org.jspecify.annotations.Nullable;

/** Makes one attribute's value. It replays from a seed as long as all its randomness comes from the {@link Gen}. */
@FunctionalInterface
public interface Generator {
    /** Returns the value: null is sent as null, and {@link Gen#omit()} leaves the attribute out. */
    @Nullable
    Object generate(Gen g);
}
