/** Large cases for the worked examples, each beside the same program in plain Java. */
@NullMarked
package dev.bivi.bench.example;

import org.jspecify.annotations.NullMarked;
