package lsp

var Codec codec
