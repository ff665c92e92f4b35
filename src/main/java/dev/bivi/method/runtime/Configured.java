package dev.bivi.method.runtime;

/**
 * The base of {@code Options}. A model in another package can read the settings through {@link
 * Settings#of}, while the exported class shows none of them.
 */
public abstract class Configured {
  final Settings settings;

  protected Configured(Settings settings) {
    this.settings = settings;
  }
}
