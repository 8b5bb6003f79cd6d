package gridstep.format.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridstep.format.Text;
import gridstep.grid.InputException;
import java.io.ByteArrayInputStream;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads an XML file once before PowSyBl does, so that PowSyBl gets only what is well formed and within limits. */
final class CheckedXml {
    static final int MAX_DEPTH = 32;

    private static final Pattern DECLARATION = Pattern.compile("\\A\\s*+(<\\?xml[^>]*+>)?");
    private static final int HEAP_PER_BYTE = 4;

    private CheckedXml() {}

    /** Sees each element, at its start. It may read the element's text. */
    interface Visitor {
        void visit(XMLStreamReader element, int depth) throws XMLStreamException;
    }

    /**
     * The file in UTF-8, whatever it was saved in and claims to be.
     *
     * @param heapPerValue what PowSyBl needs for each element and each attribute, in bytes
     */
    static byte[] read(byte[] content, HeapBudget budget, int heapPerValue, Visitor visitor) {
        budget.spend((long) HEAP_PER_BYTE * content.length);
        byte[] plain =
                DECLARATION.matcher(Text.decode(content)).replaceFirst("").getBytes(UTF_8);
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            scan(factory.createXMLStreamReader(new ByteArrayInputStream(plain)), (element, depth) -> {
                budget.spend((long) heapPerValue * (1 + element.getAttributeCount()));
                visitor.visit(element, depth);
            });
        } catch (XMLStreamException e) {
            String place =
                    e.getLocation() == null ? "" : "line " + e.getLocation().getLineNumber() + ": ";
            String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            throw new InputException(place + "it is not valid XML. " + cause, e);
        }
        return plain;
    }

    private static void scan(XMLStreamReader reader, Visitor visitor) throws XMLStreamException {
        int depth = 0;
        while (reader.hasNext()) {
            if (reader.next() == XMLStreamConstants.DTD) {
                throw new InputException("it has a DOCTYPE, which could draw in other files. Remove it.");
            }
            if (reader.isStartElement()) {
                depth++;
                if (depth > MAX_DEPTH) {
                    throw new InputException(
                            "its elements are nested more than " + MAX_DEPTH + " deep, which is the limit.");
                }
                visitor.visit(reader, depth);
            }
            if (reader.isEndElement()) {
                depth--;
            }
        }
    }
}
