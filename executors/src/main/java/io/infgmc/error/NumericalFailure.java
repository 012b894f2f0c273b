package io.infgmc.error;

/**
 * A model has no answer at this field: a pivot is not positive, Newton's method diverges, a value overflows. The field
 * gets zero likelihood, so the failure must depend on the field alone. It is the only exception that becomes a rejection.
 */
public final class NumericalFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NumericalFailure(String message) {
        super(message);
    }
}
