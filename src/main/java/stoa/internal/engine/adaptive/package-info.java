/** The mechanism that learns from its own sales. */
@NullMarked
package stoa.internal.engine.adaptive;

import org.jspecify.annotations.NullMarked;
