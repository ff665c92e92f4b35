/** The feasible set X, cut into shards, and operations on whole vectors. */
@NullMarked
package dev.bivi.method.set;

import org.jspecify.annotations.NullMarked;
