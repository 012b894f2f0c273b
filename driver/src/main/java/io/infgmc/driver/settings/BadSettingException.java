package io.infgmc.driver.settings;

import io.infgmc.error.BadInputException;

/** Bad input that one key is to blame for, so that a caller can say where that key was set. */
public final class BadSettingException extends BadInputException {
    private static final long serialVersionUID = 1;

    private final Key key;

    BadSettingException(Key key, String message) {
        super(message);
        this.key = key;
    }

    public Key key() {
        return key;
    }
}
