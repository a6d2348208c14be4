FROM rust:1.95-bookworm AS build
WORKDIR /source
COPY . .
RUN cargo build --release --locked

FROM debian:bookworm-slim
RUN apt-get update \
    && apt-get install -y --no-install-recommends ca-certificates \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --system rinvio \
    && install -d -o rinvio /data
COPY --from=build /source/target/release/rinvio /usr/local/bin/
USER rinvio
ENV RINVIO_DATA=/data
VOLUME /data
EXPOSE 7024
ENTRYPOINT ["rinvio"]
CMD ["serve", "--bind", "0.0.0.0:7024"]
