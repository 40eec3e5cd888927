// Command encode writes standard input as a raw DEFLATE stream: encode go|klauspost LEVEL.
// With pgzip in place of those, it writes a gzip file.
package main

import (
	"compress/flate"
	"io"
	"os"
	"strconv"

	klauspost "github.com/klauspost/compress/flate"
	"github.com/klauspost/pgzip"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func main() {
	level := must(strconv.Atoi(os.Args[2]))
	var writer io.WriteCloser
	switch os.Args[1] {
	case "klauspost":
		writer = must(klauspost.NewWriter(os.Stdout, level))
	case "pgzip":
		writer = must(pgzip.NewWriterLevel(os.Stdout, level))
	default:
		writer = must(flate.NewWriter(os.Stdout, level))
	}
	must(writer.Write(must(io.ReadAll(os.Stdin))))
	must(0, writer.Close())
}
