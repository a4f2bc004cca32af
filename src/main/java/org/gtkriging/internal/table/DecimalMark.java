package org.gtkriging.internal.table;

/** Settles the two spellings of a number that can mean either a fraction or thousands: 1.234 and 1,234. */
public enum DecimalMark {
    /** 1,234 is 1234. */
    POINT,
    /** 1.234 is 1234. */
    COMMA,
    /** Both are fractions. */
    EITHER,
    /** 1.234 is a fraction, and 1,234 is refused. */
    UNKNOWN
}
