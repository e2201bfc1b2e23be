package io.aee.api.check;

import java.util.Locale;

/** Ends a check that has failed, or cannot be decided. */
final class Objection extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Finding.Status status;

    private Objection(Finding.Status status, String detail) {
        super(detail);
        this.status = status;
    }

    static Objection failure(String format, Object... arguments) {
        return new Objection(Finding.Status.FAILED, String.format(Locale.ROOT, format, arguments));
    }

    static Objection undecided(String detail) {
        return new Objection(Finding.Status.UNDECIDED, detail);
    }

    Finding toFinding(String check) {
        return new Finding(check, status, String.valueOf(getMessage()));
    }
}
