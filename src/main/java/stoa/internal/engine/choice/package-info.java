/** What a step's types take at given prices, and which prices make them take it. */
@NullMarked
package stoa.internal.engine.choice;

import org.jspecify.annotations.NullMarked;
