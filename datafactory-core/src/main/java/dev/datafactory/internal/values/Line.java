package dev.datafactory.internal.values;

import java.util.Arrays;

/**
 * A text being put together from short pieces. Unlike a StringBuilder it copies a whole block whatever a piece's length,
 * which spares the processor a wrong guess for each piece: those were a third of the cost of a record.
 */
final class Line {
    static final int BLOCK = 16;

    private char[] chars = new char[3 * BLOCK];
    private int length;

    int length() {
        return length;
    }

    /** Drops all after that many characters. */
    void cut(int kept) {
        length = kept;
    }

    /** The source must go on for a block past the start of the piece. */
    void append(char[] source, int from, int count) {
        if (count > BLOCK || length + BLOCK > chars.length) {
            reserve(count);
            System.arraycopy(source, from, chars, length, count);
        } else {
            System.arraycopy(source, from, chars, length, BLOCK);
        }
        length += count;
    }

    void append(String text) {
        reserve(text.length());
        text.getChars(0, text.length(), chars, length);
        length += text.length();
    }

    void append(char c) {
        reserve(1);
        chars[length++] = c;
    }

    /** Appends a symbol for each five bits, from the lowest. */
    void appendBase32(long bits, int count, char[] symbols) {
        reserve(count);
        for (int i = 0; i < count; i++) {
            chars[length + i] = symbols[(int) (bits >>> (5 * i)) & 31];
        }
        length += count;
    }

    private void reserve(int more) {
        if (length + more > chars.length) {
            chars = Arrays.copyOf(chars, 2 * (length + more));
        }
    }

    char charAt(int index) {
        return chars[index];
    }

    /** The text from an index on. */
    String from(int start) {
        return new String(chars, start, length - start);
    }

    @Override
    public String toString() {
        return from(0);
    }
}
