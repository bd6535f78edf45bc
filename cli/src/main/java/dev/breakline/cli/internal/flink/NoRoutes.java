package dev.breakline.cli.internal.flink;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.dispatcher.SessionDispatcherFactory;
import org.apache.flink.runtime.dispatcher.runner.DefaultDispatcherRunnerFactory;
import org.apache.flink.runtime.entrypoint.component.DefaultDispatcherResourceManagerComponentFactory;
import org.apache.flink.runtime.entrypoint.component.DispatcherResourceManagerComponentFactory;
import org.apache.flink.runtime.resourcemanager.StandaloneResourceManagerFactory;
import org.apache.flink.runtime.rest.RestEndpointFactory;
import org.apache.flink.runtime.rest.handler.RestHandlerConfiguration;
import org.apache.flink.runtime.rest.handler.RestHandlerSpecification;
import org.apache.flink.runtime.webmonitor.RestfulGateway;
import org.apache.flink.runtime.webmonitor.WebMonitorEndpoint;
import org.apache.flink.shaded.netty4.io.netty.channel.ChannelInboundHandler;

/** A cluster must have a REST server, but need not set up its hundred routes, which would delay a short job. */
final class NoRoutes {
    private NoRoutes() {}

    static DispatcherResourceManagerComponentFactory components() {
        return new DefaultDispatcherResourceManagerComponentFactory(
                DefaultDispatcherRunnerFactory.createSessionRunner(SessionDispatcherFactory.INSTANCE),
                StandaloneResourceManagerFactory.getInstance(),
                server());
    }

    private static RestEndpointFactory<RestfulGateway> server() {
        return (settings, dispatcher, resources, blobs, executor, metrics, election, onError) -> {
            var rest = RestHandlerConfiguration.fromConfiguration(settings);
            var graphs = RestEndpointFactory.createExecutionGraphCache(rest);
            return new WebMonitorEndpoint<RestfulGateway>(
                    dispatcher, settings, rest, resources, blobs, executor, metrics, election, graphs, onError) {
                @Override
                protected List<Tuple2<RestHandlerSpecification, ChannelInboundHandler>> initializeHandlers(
                        CompletableFuture<String> address) {
                    return new ArrayList<>();
                }
            };
        };
    }
}
