/** What chooses α, λ and η, and says when to stop. */
@NullMarked
package dev.bivi.method.policy;

import org.jspecify.annotations.NullMarked;
