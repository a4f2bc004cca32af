package org.gtkriging.estimate;

final class Patches {
    static final int POINTS = 128;

    private Patches() {}
}
