package dev.datafactory;

/** The sizes past which a call is refused before anything is sent. */
final class Limits {
    /** The most records that one call may make, parents and children included. */
    static final int MAX_RECORDS = 100_000;

    /** The longest chain of relations, whatever the factories on it. */
    static final int MAX_CHAIN = 200;

    private Limits() {}

    static int count(long count) {
        if (count < 0) {
            throw new DataFactoryException("A count cannot be negative, but is " + count + ".");
        }
        if (count > MAX_RECORDS) {
            throw new DataFactoryException("One call makes at most " + MAX_RECORDS + " records, and this one needs "
                    + count + " or more. Lower the count, or use factories.stream(...) for bulk data.");
        }
        return (int) count;
    }
}
