package org.dengraph.app.view;

/** The kinds of entries in the store, each as "key: value". Raise {@link Store#LAYOUT} with any change here. */
enum Table {
    /** Topic, partition: the next offset to read. Without a topic: when the view last read the changelog's end. */
    OFFSET,
    /** Graph: {@link GraphState}. */
    GRAPH,
    /** Graph: the seq and time of the head that its communities have yet to reach; empty between two heads. */
    UNSETTLED,
    /** Graph, seq: the change as it was published. */
    CHANGE,
    /** Graph, actor, close actor: nothing. Each relation stands twice. */
    RELATION,
    /** Graph, actor: its community. */
    CORE,
    /** Graph, community, actor: nothing. */
    MEMBER,
    /** Graph, community: {@link Community}. */
    COMMUNITY,
    /** Graph, size descending, living community: {@link Community}. */
    BY_SIZE,
    /** Graph, peak descending, ended community: {@link Community}. */
    BY_PEAK,
    /** Graph, end descending, ended community: {@link Community}. */
    BY_END,
    /** Graph, community, time descending: its size. Community 0 stands for the sum of all. */
    SIZE,
    /** Graph, community, time descending, from, to: the ordinal of SPLIT or MERGE. */
    LINK,
    /** Graph, job, time, offset: a dense subgraph as it was published. */
    DENSE,
    /** Graph, job: the time of its latest complete result. */
    JOB;

    Key key() {
        return new Key(this);
    }

    Key key(String graph) {
        return key().graph(graph);
    }
}
