package dev.datafactory.internal.values;

import java.time.Instant;
import java.util.Locale;
import java.util.random.RandomGenerator;

/**
 * The randomness of one attribute of one record: a SplitMix64 stream that starts from a hash of the seed, the test, the
 * factory, the record's number and the attribute's name. Not thread-safe.
 *
 * <p>The bounded methods are spelt out because the JDK does not promise to keep the algorithms of its default ones.
 */
public final class Draw implements RandomGenerator {
    private final Origin origin;
    private final long attribute;
    private long state;
    private int bits;
    private int uniqueCalls;

    /** What the attributes of one record have in common. */
    public interface Origin {
        /** A hash of the seed, the test and the factory. */
        long factoryKey();

        /** A hash of the run token, the seed, the scope and the factory's family. */
        long uniqueKey();

        /** The record's number within its factory's family, from 1. */
        long number();

        Locale locale();

        Instant referenceTime();

        /** Notes a generated value that no other record has, so that it can prove whose the record is. */
        void proof(String value);
    }

    /** The attribute is given as {@link Hash#of(String)} of its name. */
    public Draw(Origin origin, long attribute) {
        this.origin = origin;
        this.attribute = attribute;
        this.state = Hash.combine(Hash.combine(origin.factoryKey(), origin.number()), attribute);
    }

    public Origin origin() {
        return origin;
    }

    /** A key that is the same for this attribute in every record of the factory in this test. */
    public long attributeKey() {
        return Hash.combine(origin.factoryKey(), attribute);
    }

    /**
     * The key of a series of unique values, which the record's number then tells apart. Each call within one attribute
     * starts another series.
     */
    public long nextSeries() {
        return Hash.combine(Hash.combine(origin.uniqueKey(), attribute), uniqueCalls++);
    }

    /** Roughly how many bits of choice went into the value, which is how well it tells this record from others. */
    public int bits() {
        return bits;
    }

    /** Counts choices that were made with another stream on this one's behalf. */
    public void addBits(int more) {
        bits += more;
    }

    private long next() {
        state += Hash.GOLDEN;
        return Hash.mix(state);
    }

    @Override
    public long nextLong() {
        bits += 64;
        return next();
    }

    @Override
    public long nextLong(long bound) {
        return nextLong(0, bound);
    }

    @Override
    public long nextLong(long from, long bound) {
        if (from >= bound) {
            throw new IllegalArgumentException("the bound " + bound + " must be above " + from);
        }
        long span = bound - from;
        bits += 63 - Long.numberOfLeadingZeros(span);
        return from + Long.remainderUnsigned(next(), span);
    }

    @Override
    public int nextInt() {
        bits += 32;
        return (int) (next() >>> 32);
    }

    @Override
    public int nextInt(int bound) {
        if (bound <= 0) {
            throw new IllegalArgumentException("the bound " + bound + " must be positive");
        }
        bits += 31 - Integer.numberOfLeadingZeros(bound);
        return (int) Math.multiplyHigh(next() >>> 1, 2L * bound);
    }

    @Override
    public int nextInt(int from, int bound) {
        return (int) nextLong(from, bound);
    }

    @Override
    public boolean nextBoolean() {
        bits++;
        return next() < 0;
    }

    /** Counts for no bits, since it mostly decides between a few outcomes. */
    @Override
    public double nextDouble() {
        return (double) (next() >>> 11) * 0x1.0p-53;
    }

    @Override
    public double nextDouble(double bound) {
        return nextDouble(0, bound);
    }

    @Override
    public double nextDouble(double from, double bound) {
        double fraction = nextDouble();
        return Math.max(from, Math.min(from * (1 - fraction) + bound * fraction, Math.nextDown(bound)));
    }
}
