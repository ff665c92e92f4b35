/** What can be measured and proven of a point or an operator. */
@NullMarked
package dev.bivi.method.certify;

import org.jspecify.annotations.NullMarked;
