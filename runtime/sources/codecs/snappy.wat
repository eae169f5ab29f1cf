;; Decompresses the elements of one Snappy block. Nearly all are short, and take one 16-byte move, so both buffers
;; need 128 bytes to spare after their ends. snappy.ts fills the tables, by tag byte, at the start of the memory.
(module
  (import "host" "memory" (memory 1))

  ;; Returns 1 when the input fills the output exactly, and 0 when it is damaged.
  (func (export "decompress")
    (param $input i32) (param $inputEnd i32) (param $outputStart i32) (param $outputEnd i32) (result i32)
    (local $output i32) (local $tag i32) (local $kind i32) (local $upper i32)
    (local $length i32) (local $distance i32) (local $source i32) (local $extra i32) (local $stop i32)
    (local.set $output (local.get $outputStart))
    (block $damaged
      (loop $element
        (if (i32.ge_u (local.get $input) (local.get $inputEnd))
          (then
            (return
              (i32.and
                (i32.eq (local.get $input) (local.get $inputEnd))
                (i32.eq (local.get $output) (local.get $outputEnd))))))
        (br_if $damaged (i32.ge_u (local.get $output) (local.get $outputEnd)))

        ;; A literal of up to 16 bytes. A copy nearly always follows, which makes the branches below predictable.
        (local.set $tag (i32.load8_u (local.get $input)))
        (if (i32.eqz (i32.and (local.get $tag) (i32.const 0xc3)))
          (then
            (local.set $length (i32.add (i32.shr_u (local.get $tag) (i32.const 2)) (i32.const 1)))
            (v128.store (local.get $output) (v128.load offset=1 (local.get $input)))
            (local.set $output (i32.add (local.get $output) (local.get $length)))
            (local.set $input (i32.add (i32.add (local.get $input) (i32.const 1)) (local.get $length)))
            (br_if $element (i32.ge_u (local.get $input) (local.get $inputEnd)))
            (local.set $tag (i32.load8_u (local.get $input)))))

        ;; Kind 0 is a literal, with distance 0 here. Kinds 1, 2 and 3 are copies whose distance takes 1, 2 and 4 bytes.
        (local.set $kind (i32.and (local.get $tag) (i32.const 3)))
        (local.set $length (i32.load8_u (local.get $tag)))
        (local.set $distance
          (i32.or
            (i32.and
              (i32.load offset=1 (local.get $input))
              (i32.load offset=512 (i32.shl (local.get $kind) (i32.const 2))))
            (i32.shl (i32.load8_u offset=256 (local.get $tag)) (i32.const 8))))
        (local.set $source (i32.sub (local.get $output) (local.get $distance)))
        (br_if $damaged (i32.gt_u (local.get $distance) (i32.sub (local.get $output) (local.get $outputStart))))

        ;; A copy of up to 16 bytes that does not overlap itself.
        (block $other
          (br_if $other (i32.gt_u (local.get $length) (i32.const 16)))
          (br_if $other (i32.lt_u (local.get $distance) (local.get $length)))
          (br_if $other (i32.eq (local.get $kind) (i32.const 3)))
          (v128.store (local.get $output) (v128.load (local.get $source)))
          (local.set $output (i32.add (local.get $output) (local.get $length)))
          (local.set $input (i32.add (i32.add (local.get $input) (i32.const 1)) (local.get $kind)))
          (br $element))

        (br_if $damaged (i32.ge_u (local.get $output) (local.get $outputEnd)))
        (local.set $upper (i32.shr_u (local.get $tag) (i32.const 2)))
        (local.set $input (i32.add (local.get $input) (i32.const 1)))
        (if (i32.eqz (local.get $kind))
          (then
            ;; The length of a long literal follows in 1 to 4 bytes.
            (if (i32.ge_u (local.get $upper) (i32.const 60))
              (then
                (local.set $extra (i32.sub (local.get $upper) (i32.const 59)))
                (local.set $length
                  (i32.add
                    (i32.and
                      (i32.load (local.get $input))
                      (i32.shr_u (i32.const -1) (i32.sub (i32.const 32) (i32.shl (local.get $extra) (i32.const 3)))))
                    (i32.const 1)))
                (local.set $input (i32.add (local.get $input) (local.get $extra)))))
            (br_if $damaged (i32.gt_u (local.get $input) (local.get $inputEnd)))
            (br_if $damaged (i32.gt_u (local.get $length) (i32.sub (local.get $inputEnd) (local.get $input))))
            (br_if $damaged (i32.gt_u (local.get $length) (i32.sub (local.get $outputEnd) (local.get $output))))
            (local.set $source (local.get $input))
            (local.set $distance (i32.const 16))
            (local.set $input (i32.add (local.get $input) (local.get $length))))
          (else
            (br_if $damaged (i32.eqz (local.get $distance)))
            (local.set $input
              (i32.add (local.get $input) (i32.shl (i32.const 1) (i32.sub (local.get $kind) (i32.const 1)))))))

        ;; Each move is right for as many bytes as lie between source and output, which doubles until it is 16.
        (local.set $stop (i32.add (local.get $output) (local.get $length)))
        (loop $move
          (v128.store (local.get $output) (v128.load (local.get $source)))
          (if (i32.lt_u (local.get $distance) (i32.const 16))
            (then
              (local.set $output (i32.add (local.get $output) (local.get $distance)))
              (local.set $distance (i32.shl (local.get $distance) (i32.const 1))))
            (else
              (local.set $output (i32.add (local.get $output) (i32.const 16)))
              (local.set $source (i32.add (local.get $source) (i32.const 16)))))
          (br_if $move (i32.lt_u (local.get $output) (local.get $stop))))
        (local.set $output (local.get $stop))
        (br $element)))
    (i32.const 0)))
