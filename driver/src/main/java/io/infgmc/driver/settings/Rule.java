package io.infgmc.driver.settings;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;

/**
 * The values that a key allows.
 *
 * @param canonical gives the one spelling of an allowed value, and nothing for any other
 */
record Rule(String expectation, Function<String, Optional<String>> canonical) {
    static final int LARGEST_COUNT = 1_000_000_000;

    static Rule oneOf(String... choices) {
        List<String> allowed = List.of(choices);
        return new Rule(
                "one of " + String.join(", ", allowed),
                value -> Optional.of(value).filter(allowed::contains));
    }

    static Rule count(int least) {
        return new Rule(
                "a whole number from " + least + " to 1e9",
                value -> whole(value)
                        .filter(n -> n >= least && n <= LARGEST_COUNT)
                        .map(String::valueOf));
    }

    static Rule count(int least, int most) {
        return new Rule(
                "a whole number from " + least + " to " + most,
                value -> whole(value).filter(n -> n >= least && n <= most).map(String::valueOf));
    }

    /** Settings are stored and shown, so they may hold no password. */
    static Rule folder() {
        return new Rule(
                "a path, or a Hadoop URI without a password",
                value -> Optional.of(value).filter(text -> !text.isEmpty() && !text.matches("(?s).*://[^/]*:.*@.*")));
    }

    static Rule countOrAuto(int least) {
        Rule count = count(least);
        return new Rule(
                count.expectation + ", or " + Settings.AUTO,
                value -> value.equals(Settings.AUTO) ? Optional.of(value) : count.canonical.apply(value));
    }

    static Rule anyInteger() {
        return new Rule(
                "a whole number of at most 64 bits", value -> whole(value).map(String::valueOf));
    }

    static Rule positive() {
        return number("a number above 0", x -> x > 0);
    }

    static Rule positiveOr(String... words) {
        Rule number = positive();
        Rule word = oneOf(words);
        return new Rule(
                number.expectation + ", or " + word.expectation,
                value -> word.canonical.apply(value).or(() -> number.canonical.apply(value)));
    }

    static Rule nonNegative() {
        return number("a number, 0 or more", x -> x >= 0);
    }

    static Rule share() {
        return number("a number between 0 and 1", x -> x > 0 && x < 1);
    }

    private static Rule number(String expectation, DoublePredicate allowed) {
        return new Rule(
                expectation,
                value -> decimal(value)
                        .filter(x -> Double.isFinite(x.doubleValue()) && allowed.test(x.doubleValue()))
                        .map(x -> x.stripTrailingZeros().toPlainString()));
    }

    private static Optional<Long> whole(String value) {
        try {
            return decimal(value).map(BigDecimal::longValueExact);
        } catch (ArithmeticException e) {
            return Optional.empty();
        }
    }

    private static Optional<BigDecimal> decimal(String value) {
        try {
            return Optional.of(new BigDecimal(value)).filter(x -> Math.abs((long) x.scale()) < 400);
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }
}
