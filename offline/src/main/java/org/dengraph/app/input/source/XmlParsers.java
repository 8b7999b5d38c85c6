package org.dengraph.app.input.source;

import javax.xml.stream.XMLInputFactory;

/** Makes XML parsers that load nothing besides the file that they are given. */
public final class XmlParsers {
    private XmlParsers() {}

    public static XMLInputFactory factory() {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        return factory;
    }
}
