/** LP-OPTon-Gen: the planners and the certificate that checks them. */
@NullMarked
package stoa.internal.plan;

import org.jspecify.annotations.NullMarked;
