package io.aee.api.model;

import io.aee.api.Domain;

/** Where a distribution of one number lives. */
record Support(Kind kind, double low, double high) {
    static final Support REAL = interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    static final Support POSITIVE = interval(0, Double.POSITIVE_INFINITY);
    static final Support COUNTS = new Support(Kind.INTEGERS, 0, Double.POSITIVE_INFINITY);

    enum Kind {
        INTERVAL,
        CIRCLE,
        INTEGERS,
        CATEGORIES
    }

    static Support interval(double low, double high) {
        return new Support(Kind.INTERVAL, low, high);
    }

    static boolean isWhole(double y) {
        return isCount(Math.abs(y));
    }

    static boolean isCount(double y) {
        return y >= 0 && y < Double.POSITIVE_INFINITY && y == Math.rint(y);
    }

    /** Returns this support without the bounds that {@code other} does not share. */
    Support openedFor(Support other) {
        return new Support(
                kind,
                low == other.low ? low : Double.NEGATIVE_INFINITY,
                high == other.high ? high : Double.POSITIVE_INFINITY);
    }

    boolean covers(Support other) {
        return (kind == Kind.INTERVAL || kind == Kind.INTEGERS)
                ? other.kind == kind && low <= other.low && other.high <= high
                : other.kind == kind && low == other.low && high == other.high;
    }

    Domain domain(int size) {
        return switch (kind) {
            case INTERVAL -> Domain.box(size, low, high);
            case CIRCLE -> Domain.periodic(size, low, high);
            case INTEGERS -> Domain.integer(size, low, high);
            case CATEGORIES -> Domain.categorical(size, (int) high + 1);
        };
    }
}
