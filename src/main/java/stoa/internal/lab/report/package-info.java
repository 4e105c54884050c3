/** Results for people to read: tables for a terminal, and a page with charts. */
@NullMarked
package stoa.internal.lab.report;

import org.jspecify.annotations.NullMarked;
