// Command encode writes standard input as a raw DEFLATE stream: encode go|klauspost LEVEL.
package main

import (
	"compress/flate"
	"io"
	"os"
	"strconv"

	klauspost "github.com/klauspost/compress/flate"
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
	if os.Args[1] == "klauspost" {
		writer = must(klauspost.NewWriter(os.Stdout, level))
	} else {
		writer = must(flate.NewWriter(os.Stdout, level))
	}
	must(writer.Write(must(io.ReadAll(os.Stdin))))
	must(0, writer.Close())
}
