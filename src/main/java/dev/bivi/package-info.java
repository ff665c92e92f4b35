/**
 * The solver: describe a {@link dev.bivi.Problem}, hand it to {@link dev.bivi.Solver}, read the
 * {@link dev.bivi.Result}.
 */
@NullMarked
package dev.bivi;

import org.jspecify.annotations.NullMarked;
