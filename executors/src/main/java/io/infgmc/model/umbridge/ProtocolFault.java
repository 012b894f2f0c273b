package io.infgmc.model.umbridge;

/** A server refused a request or broke the protocol, so that asking again would not help. */
final class ProtocolFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    ProtocolFault(String message) {
        super(message);
    }
}
