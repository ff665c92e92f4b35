/** Reruns the experiments of Chen, Hori and Fukuda, and judges their claims from the runs. */
@NullMarked
package dev.bivi.paper;

import org.jspecify.annotations.NullMarked;
