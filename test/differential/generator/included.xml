<docs>
  <A><summary><see cref="A" /></summary></A>
  <B><summary><see cref="B.F" /></summary></B>
  <C><summary><see cref="C" /></summary></C>
</docs>
