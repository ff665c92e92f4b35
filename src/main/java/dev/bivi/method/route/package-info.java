/** The methods that propose points and witnesses, and the plan that orders them. */
@NullMarked
package dev.bivi.method.route;

import org.jspecify.annotations.NullMarked;
