package org.dengraph.app.http;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/**
 * Where the server listens, and who may ask.
 *
 * @param port 0 takes a free one
 * @param token what requests must show; required unless the address is loopback
 */
public record HttpSettings(
        String address, int port, @Nullable String token) {
    public static final String DEFAULT_ADDRESS = "127.0.0.1";

    public HttpSettings {
        if (token == null && !resolve(address).isLoopbackAddress()) {
            throw new IllegalArgumentException("--http-host " + address
                    + " is open to other machines and needs a token; set DENGRAPH_HTTP_TOKEN or --http-token");
        }
        if (token != null && !token.matches("[!-~]+")) {
            throw new IllegalArgumentException("--http-token takes printable ASCII characters without spaces");
        }
    }

    InetSocketAddress socketAddress() {
        return new InetSocketAddress(resolve(address), port);
    }

    /** Leaves the token out. */
    @Override
    public String toString() {
        return address + ":" + port;
    }

    private static InetAddress resolve(String address) {
        try {
            return InetAddress.getByName(address);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(
                    "--http-host takes an address of this machine; got '" + address + "'", e);
        }
    }
}
