package gridstep.format.iidm;

import com.powsybl.iidm.network.Network;
import com.powsybl.sld.SldParameters;
import com.powsybl.sld.builders.NetworkGraphBuilder;
import com.powsybl.sld.layout.LayoutParameters;
import com.powsybl.sld.library.SldComponentLibrary;
import com.powsybl.sld.model.graphs.VoltageLevelGraph;
import com.powsybl.sld.model.nodes.FeederNode;
import com.powsybl.sld.svg.DefaultLabelProvider;
import com.powsybl.sld.svg.DefaultSVGWriter;
import com.powsybl.sld.svg.FeederInfo;
import com.powsybl.sld.svg.SvgParameters;
import java.io.StringWriter;
import java.util.List;

/** Draws a voltage level as a single-line diagram, with the positions of its switches and no flows. */
final class LevelDiagram {
    private LevelDiagram() {}

    /** PowSyBl's one call for this also writes JSON, which fails under our version of Jackson. */
    static String svg(Network network, String levelId) {
        SvgParameters looks = new SvgParameters()
                .setUseName(true)
                .setLabelDiagonal(true)
                .setTooltipEnabled(true)
                .setSvgWidthAndHeightAdded(true)
                .setCssLocation(SvgParameters.CssLocation.INSERTED_IN_SVG);
        SldParameters parameters = new SldParameters().setSvgParameters(looks).setLabelProviderFactory(NoFlows::new);
        VoltageLevelGraph graph = new NetworkGraphBuilder(network).buildVoltageLevelGraph(levelId);
        parameters.createVoltageLevelLayoutFactory(network).create(graph).run(parameters.getLayoutParameters());
        StringWriter svg = new StringWriter();
        new DefaultSVGWriter(parameters.getComponentLibrary(), parameters.getLayoutParameters(), looks)
                .write(
                        graph,
                        parameters.createLabelProvider(network),
                        parameters.getStyleProviderFactory().create(network, looks),
                        svg);
        return svg.toString();
    }

    private static final class NoFlows extends DefaultLabelProvider {
        NoFlows(Network network, SldComponentLibrary library, LayoutParameters layout, SvgParameters looks) {
            super(network, library, layout, looks);
        }

        @Override
        public List<FeederInfo> getFeederInfos(FeederNode node) {
            return List.of();
        }
    }
}
