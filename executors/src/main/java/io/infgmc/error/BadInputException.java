package io.infgmc.error;

/** The user gave something that cannot work. The message names the cause and the cure; commands exit with status 2. */
public class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
