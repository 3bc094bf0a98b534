package dev.myogate.runtime.web;

/** A request that is not served, with the status and the reason that it gets. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int status;

    Refusal(int status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }

    static Refusal notFound() {
        return new Refusal(404, "there is nothing here");
    }
}
