package dev.datafactory;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A method reference such as {@code User::name} or {@code User::getName}, which stands for the attribute under its
 * Jackson name. A lambda, or a method that is no property's accessor, is a {@link DataFactoryException}. It is
 * serializable only so that the method's name can be read.
 */
@FunctionalInterface
public interface Property<T> extends Serializable {
    @Nullable
    Object get(T owner);
}
