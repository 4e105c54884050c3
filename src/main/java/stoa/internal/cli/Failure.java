package stoa.internal.cli;

/** A command could not do its job, though its input was sound. The message is for the user. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Failure(String message) {
    super(message);
  }
}
