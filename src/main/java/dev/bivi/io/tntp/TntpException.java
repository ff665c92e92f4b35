package dev.bivi.io.tntp;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A file that cannot be read or is not valid. The message names the file, line and cause. */
public final class TntpException extends IOException {
  private static final long serialVersionUID = 1L;

  TntpException(@Nullable String message) {
    super(message);
  }
}
