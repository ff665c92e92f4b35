/** Zero-sum matrix games. */
@NullMarked
package dev.bivi.game;

import org.jspecify.annotations.NullMarked;
