/** Past demand: fitting a scenario to it, and replaying it against mechanisms. */
@NullMarked
package stoa.internal.lab.history;

import org.jspecify.annotations.NullMarked;
