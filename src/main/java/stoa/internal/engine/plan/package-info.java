/** LP-OPTon-Gen: the planners and the certificate that checks them. */
@NullMarked
package stoa.internal.engine.plan;

import org.jspecify.annotations.NullMarked;
