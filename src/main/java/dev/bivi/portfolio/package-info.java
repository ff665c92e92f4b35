/** The multi-account portfolio game with market impact. */
@NullMarked
package dev.bivi.portfolio;

import org.jspecify.annotations.NullMarked;
