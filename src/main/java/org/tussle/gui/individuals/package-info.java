/** The window of individuals, their patches and their games. */
package org.tussle.gui.individuals;
