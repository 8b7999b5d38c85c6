package org.dengraph.app.state;

/**
 * The version in which this release writes one layout. Each value starts with that byte, and the class that owns the
 * layout goes on reading every earlier version. Keys have no version, so raising one never hides what is stored.
 *
 * @param what names the layout in a message, as "a count task's state"
 */
public record LayoutVersion(String what, int version) {}
