package org.gtkriging.internal.column;

/** What a word in a heading or a cell can mean. The {@link Glossary} has the words for each. */
public enum Term {
    X,
    Y,
    EASTING,
    NORTHING,
    LONGITUDE,
    LATITUDE,
    /** Also the word for a length. */
    PERHAPS_LONGITUDE,
    /** Also the word for a width. */
    PERHAPS_LATITUDE,
    /** Written together with the name of an axis, as in XCOLLAR. */
    AFFIX,

    EAST,
    WEST,
    NORTH,
    SOUTH,
    O_IS_EAST,
    O_IS_WEST,
    /** Heads a column of hemispheres. */
    HEMISPHERE,
    /** The same, but only beside an angle. */
    SIDE,
    NEGATIVE,

    DEGREES,
    MINUTES,
    SECONDS,
    SEXAGESIMAL,

    ZONE,
    UTM,
    CRS,
    UNCERTAINTY,
    HEIGHT,
    /** Heads the names or numbers of points. */
    LABEL,
    REMARK,
    /** A compass direction. */
    BEARING,

    /** Says that a column holds measurements, but not of what. */
    RESULT,
    UNIT,
    /** Heads a laboratory's flags. */
    QUALIFIER,
    /** Heads a column of yes and no. */
    DETECTED,
    /** A detection limit. */
    LIMIT,
    NOT_DETECTED,
    /** A flag that leaves a number as it is. */
    ESTIMATED,
    NO;

    /** Whether the whole text, in any letter case and with any punctuation, means this. */
    public boolean matches(String text) {
        return Glossary.means(Glossary.entry(text), this);
    }
}
