package io.infgmc.it;

import static org.assertj.core.api.Assertions.assertThat;

/** What a process that has ended printed. */
record Outcome(int status, String out, String err) {
    Outcome succeeded() {
        assertThat(status).as("%s", this).isZero();
        return this;
    }

    /** Asserts the status, and a message with no stack trace. */
    Outcome failedWith(int expected, String... words) {
        assertThat(status).as("%s", this).isEqualTo(expected);
        assertThat(err).contains(words).doesNotContain("\tat ");
        return this;
    }
}
