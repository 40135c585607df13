package org.clonedelta.api;

/** A model could not be fitted to the samples, or its fit did not converge. There is no result. */
public final class FitException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  FitException(String message) {
    super(message);
  }
}
