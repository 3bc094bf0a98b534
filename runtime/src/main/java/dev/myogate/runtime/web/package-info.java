/** Internal. The live page, its status and its metrics, on the JDK's HTTP server. */
@NullMarked
package dev.myogate.runtime.web;

import org.jspecify.annotations.NullMarked;
